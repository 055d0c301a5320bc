// Canvases, audio, video and capture.

import type { Table } from '../../entry.js';
import { SAFE, classes, members, merge, rejects, runsLater, throws, withCodes } from '../../shorthand.js';
import { exceptions, raises, raisesUnless } from './shorthand.js';

/** A canvas that holds an image from another origin cannot be read. */
const READS_PIXELS = raises('SecurityError');

export const MEDIA: Table = merge(
  members('HTMLCanvasElement#', {
    getContext: raises('InvalidStateError'),
    toDataURL: READS_PIXELS,
    toBlob: { ...READS_PIXELS, ...runsLater('0') },
  }),
  members('Canvas', {
    [`DrawPath#beginPath DrawPath#clip DrawPath#fill DrawPath#stroke Path#bezierCurveTo Path#closePath Path#lineTo
      Path#moveTo Path#quadraticCurveTo Path#rect Rect#clearRect Rect#fillRect Rect#strokeRect State#restore State#save
      Text#fillText Text#measureText Text#strokeText Transform#resetTransform Transform#rotate Transform#scale
      Transform#translate PathDrawingStyles#setLineDash`]: SAFE,
    'Path#arc': raisesUnless('IndexSizeError', /^[\d.]+$/, 2),
    'DrawImage#drawImage': raises('InvalidStateError'),
    'ImageData#getImageData': throws('DOMException', 'TypeError'),
  }),
  members('HTMLMediaElement#', {
    'canPlayType load pause': SAFE,
    play: rejects(...exceptions('AbortError NotAllowedError NotSupportedError')),
  }),
  members('HTMLImageElement#', { decode: rejects(...exceptions('EncodingError')) }),
  members('MediaDevices#', {
    enumerateDevices: rejects(),
    'getDisplayMedia getUserMedia': rejects(
      ...withCodes('DOMException', 'NotAllowedError NotFoundError'),
      'TypeError',
    ),
  }),
  classes('', { 'Audio DOMRect MediaStream Path2D': SAFE }),
  members('MediaStream#', {
    'addTrack removeTrack': SAFE,
    'getAudioTracks getTracks getVideoTracks': { instance: 'Array' },
  }),
  members('', { 'MediaStreamTrack#getSettings MediaStreamTrack#stop MediaRecorder.isTypeSupported': SAFE }),
);
