// What a page asks of the browser, which may refuse: caches, databases, sharing, devices and peers.

import type { Entry, Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
import { members, merge, rejects, throws } from '../../shorthand.js';

const refuses = (reason: string): Entry => rejects(surroundings('DOMException', reason));
const USES_STORAGE = rejects(rarely(surroundings('DOMException', "the browser blocks the page's storage")));
const STORAGE_FULL = surroundings('DOMException:QuotaExceededError', 'the storage is full');
const IN_TRANSACTION = throws(
  misuse('DOMException', 'the transaction is over or read-only, or the key or value cannot be stored'),
);

export const SERVICES: Table = merge(
  members('CacheStorage#', {
    'delete has keys match': USES_STORAGE,
    open: { ...USES_STORAGE, instance: 'Cache' },
  }),
  members('Cache#', {
    'delete keys match matchAll': USES_STORAGE,
    put: rejects(
      input('TypeError', 'the request is not a GET over HTTP, or the response is partial'),
      STORAGE_FULL,
    ),
    'add addAll': rejects(
      surroundings('TypeError', 'the network fails, or the answer is not a success'),
      STORAGE_FULL,
    ),
  }),
  members('', {
    'IDBDatabase#transaction': {
      ...throws(
        surroundings('DOMException:InvalidStateError', 'the connection to the database is closed'),
        misuse('DOMException', 'there is no such store'),
      ),
      instance: 'IDBTransaction',
    },
    'IDBTransaction#objectStore': { ...IN_TRANSACTION, instance: 'IDBObjectStore' },
  }),
  members('IDBObjectStore#', { 'add clear count delete get getAll openCursor put': IN_TRANSACTION }),
  members('', {
    'Navigator#share': rejects(
      surroundings('DOMException', 'the user dismisses the dialog, or the browser refuses to share'),
      misuse('TypeError', 'there is nothing that can be shared'),
    ),
    'WakeLock#request': refuses('the page is hidden, or the browser refuses the lock'),
    'ScreenOrientation#lock': refuses('the device cannot lock its orientation'),
    'HTMLVideoElement#requestPictureInPicture': refuses('the video is not ready, or the browser refuses'),
    'CredentialsContainer#create CredentialsContainer#get': refuses(
      'the user cancels, or the request is refused',
    ),
    'PushManager#subscribe': refuses('the user refuses permission, or the push service fails'),
    'ServiceWorkerRegistration#showNotification': rejects(
      surroundings('TypeError', 'the user has not given permission'),
    ),
    'ServiceWorkerRegistration#update': rejects(
      surroundings('TypeError', "the worker's script cannot be loaded"),
    ),
    'showDirectoryPicker showOpenFilePicker showSaveFilePicker': refuses('the user dismisses the dialog'),
    'BaseAudioContext#decodeAudioData': rejects(
      input('DOMException:EncodingError', 'the audio cannot be decoded'),
    ),
    createImageBitmap: rejects(input('DOMException', 'the image cannot be decoded')),
    'RTCDataChannel#send': throws(
      surroundings('DOMException', 'the channel is not open, or its queue is full'),
    ),
    'RTCPeerConnection#addIceCandidate RTCPeerConnection#setRemoteDescription': rejects(
      input('DOMException', 'what the peer sent is refused, or comes at the wrong time'),
    ),
  }),
);
