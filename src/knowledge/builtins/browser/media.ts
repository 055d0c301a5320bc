// Canvases, audio, video and capture.

import type { Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import { SAFE, classes, members, merge, rejects, runsLater, throws } from '../../shorthand.js';
import { throwsUnless } from './shorthand.js';

/** A canvas that holds an image from another origin cannot be read. */
const READS_PIXELS = throws(
  rarely(surroundings('DOMException:SecurityError', 'the canvas holds an image from another origin')),
);

export const MEDIA: Table = merge(
  members('HTMLCanvasElement#', {
    getContext: throws(misuse('DOMException:InvalidStateError', 'the canvas has been handed to a worker')),
    toDataURL: READS_PIXELS,
    toBlob: { ...READS_PIXELS, ...runsLater('0') },
  }),
  members('Canvas', {
    [`DrawPath#beginPath DrawPath#clip DrawPath#fill DrawPath#stroke Path#bezierCurveTo Path#closePath Path#lineTo
      Path#moveTo Path#quadraticCurveTo Path#rect Rect#clearRect Rect#fillRect Rect#strokeRect State#restore State#save
      Text#fillText Text#measureText Text#strokeText Transform#resetTransform Transform#rotate Transform#scale
      Transform#translate PathDrawingStyles#setLineDash`]: SAFE,
    'Path#arc': throwsUnless(
      [rarely(input('DOMException:IndexSizeError', 'the radius is negative'))],
      /^[\d.]+$/,
      2,
    ),
    'DrawImage#drawImage': throws(
      rarely(surroundings('DOMException:InvalidStateError', 'the image is broken')),
    ),
    'ImageData#getImageData': throws(
      rarely(
        surroundings('DOMException', 'the area is empty, or the canvas holds an image from another origin'),
      ),
      misuse('TypeError', 'a coordinate is not finite'),
    ),
  }),
  members('HTMLMediaElement#', {
    'canPlayType load pause': SAFE,
    play: rejects(
      surroundings('DOMException:AbortError', 'playing is interrupted'),
      surroundings('DOMException:NotAllowedError', 'the browser blocks autoplay'),
      surroundings('DOMException:NotSupportedError', 'the media cannot be played'),
    ),
  }),
  members('HTMLImageElement#', {
    decode: rejects(surroundings('DOMException:EncodingError', 'the image cannot be loaded or decoded')),
  }),
  members('MediaDevices#', {
    enumerateDevices: rejects(),
    'getDisplayMedia getUserMedia': rejects(
      surroundings('DOMException:NotAllowedError', 'the user refuses permission'),
      surroundings('DOMException:NotFoundError', 'there is no such device'),
      surroundings('DOMException', 'the device cannot be used'),
      misuse('TypeError', 'the constraints ask for no media'),
    ),
  }),
  classes('', { 'Audio DOMRect MediaStream Path2D': SAFE }),
  members('MediaStream#', {
    'addTrack removeTrack': SAFE,
    'getAudioTracks getTracks getVideoTracks': { instance: 'Array' },
  }),
  members('', { 'MediaStreamTrack#getSettings MediaStreamTrack#stop MediaRecorder.isTypeSupported': SAFE }),
);
