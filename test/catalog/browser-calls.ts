// What the browser's entries are called on, and the calls that make them fail. All of it is text that runs in the page.

export const PRELUDE = `
const make = (tag, members = {}) => Object.assign(document.createElement(tag), members);
const after = (value, use) => (use(value), value);
const attached = (tag) => document.body.appendChild(make(tag));
const blobUrl = (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
const shelf = () => caches.open('a');
const database = () => new Promise((resolve) => Object.assign(indexedDB.open('notes'), {
  onupgradeneeded: ({ target }) => target.result.createObjectStore('a'), onsuccess: ({ target }) => resolve(target.result) }));
const finished = async () => after((await database()).transaction('a'), (it) => (it.store = it.objectStore('a'), it.abort()));
const SOCKET = location.origin.replace('http', 'ws');
const UNCLONEABLE = () => {};
`;

/** An instance for each interface that `new Interface()` does not give. */
const RECEIVERS: [owners: string, receiver: string][] = [
  ['Document|DocumentOrShadowRoot', 'document'],
  [
    'ParentNode|ChildNode|Node|Element|Animatable|HTMLElement|HTMLOrSVGElement|ElementContentEditable',
    "attached('div')",
  ],
  ['HTML(Input|TextArea|Form|Dialog|Canvas|Meter|Progress)Element', "make('$1')"],
  ['(Analyser|AudioBufferSource)Node', 'new $1Node(new AudioContext())'],
  ['AudioParam', 'new GainNode(new AudioContext()).gain'],
  ['OffscreenCanvas', 'new OffscreenCanvas(1, 1)'],
  ['HTMLMediaElement', "make('video')"],
  ['HTMLImageElement', "make('img')"],
  ['Canvas.*', "make('canvas').getContext('2d')"],
  ['DOMTokenList', "make('a').classList"],
  ['NodeList(Of)?', "document.querySelectorAll('body')"],
  ['HTMLCollection.*', 'document.children'],
  ['FileList', "make('input', { type: 'file' }).files"],
  ['CSSStyleDeclarationBase', "make('a').style"],
  ['(Keyboard|Mouse)Event', "new $1Event('a')"],
  ['Selection', 'getSelection()'],
  ['(Mutation|Resize|Intersection)Observer', 'new $1Observer(() => {})'],
  ['CustomElementRegistry', 'customElements'],
  ['MediaQueryList', "matchMedia('all')"],
  ['History', 'history'],
  ['Location', 'location'],
  ['Storage', 'localStorage'],
  ['Window.*Storage', 'window'],
  ['Navigator', 'navigator'],
  ['Clipboard', 'navigator.clipboard'],
  ['Permissions', 'navigator.permissions'],
  ['MediaDevices', 'navigator.mediaDevices'],
  ['MediaStreamTrack', "make('canvas').captureStream().getTracks()[0]"],
  ['WebSocket', 'new WebSocket(SOCKET)'],
  ['EventSource', "new EventSource('/')"],
  ['Worker', "new Worker(blobUrl(''))"],
  ['BroadcastChannel', "new BroadcastChannel('a')"],
  ['MessagePort', 'new MessageChannel().port1'],
  ['Geolocation', 'navigator.geolocation'],
  ['ServiceWorkerContainer', 'navigator.serviceWorker'],
  ['IDBFactory', 'indexedDB'],
  ['IDBDatabase', '(await database())'],
  ['IDBTransaction', '(await finished())'],
  ['IDBObjectStore', '(await finished()).store'],
  ['CacheStorage', 'caches'],
  ['Cache', '(await shelf())'],
  ['WakeLock', 'navigator.wakeLock'],
  ['ScreenOrientation', 'screen.orientation'],
  ['HTMLVideoElement', "make('video')"],
  ['CredentialsContainer', 'navigator.credentials'],
  ['BaseAudioContext', 'new AudioContext()'],
  ['RTCDataChannel', "new RTCPeerConnection().createDataChannel('a')"],
  ['HTMLFormControlsCollection', "make('form').elements"],
  ['DOMStringMap', "make('a').dataset"],
  ['IDBRequest', "indexedDB.open('a')"],
];

const matches = (pattern: string, text: string) => new RegExp(`^(?:${pattern})$`).test(text);

function receiverOf(owner: string): string {
  const [pattern, receiver] = RECEIVERS.find(([owners]) => matches(owners, owner)) ?? ['.*', 'new $&()'];
  return owner.replace(new RegExp(`^(?:${pattern})$`), receiver);
}

/** `Node#appendChild` gives `attached('div').appendChild`. */
export function memberOf(key: string, receiver?: string): string {
  const [owner, member] = key.replace(/^[gs]et /, '').split('#');
  if (!member) return `window.${owner}`;
  return `${receiver ?? receiverOf(owner)}${member === '*' ? '[String("a-b")]' : `.${member}`}`;
}

/** The arguments (or the assigned value), or a receiver and then those. */
export type Provocation = string | [receiver: string, args: string];

export function useOf(key: string, provocation: Provocation): string {
  const [receiver, args] = typeof provocation === 'string' ? [undefined, provocation] : provocation;
  const member = memberOf(key, receiver);
  if (/^[gs]et /.test(key)) return key.startsWith('get') ? member : `${member} = ${args}`;
  return `${/^[A-Z]\w+$/.test(key) ? 'new ' : ''}${member}(${args})`;
}

const BAD_URL = "'http://['";
const CHECKBOX = "make('input', { type: 'checkbox' })";
const TAINTED = "after(make('canvas'), (it) => it.getContext('2d').drawImage(foreignImage, 0, 0))";
const SENT = "after(new XMLHttpRequest(), (it) => (it.open('GET', '/', false), it.send()))";

/** Each pattern matches whole keys. The first that matches applies. */
const PROVOCATIONS: [pattern: string, ...Provocation[]][] = [
  ['Document#createElement|Element#(set|toggle)Attribute', "'a b', ''"],
  ['Document#createElementNS', "'', 'a b'", "'', 'a:b'"],
  ['Document#(adopt|import)Node', 'document'],
  ['Document#exitFullscreen|FileReader#abort', ''],
  ['Element#requestFullscreen', ["make('a')", '']],
  ['DocumentOrShadowRoot#.*', 'NaN, 0'],
  ['ParentNode#query.*|Element#(closest|matches)', "'#1'", "'a['", "'a:nonsense'", "'a,'", "''", "'[a]b'"],
  ['(ParentNode|ChildNode)#.*|Node#appendChild', 'document.documentElement'],
  ['Node#removeChild', "make('a')"],
  ['Node#.*', "document.body, make('a')", "make('a'), make('a')"],
  ['Element#attachShadow', ["make('a')", "{ mode: 'open' }"]],
  ['Element#insertAdjacent.*', "'nonsense', make('a')"],
  ['Element#setAttributeNS', "'', 'a:b', ''"],
  ['Element#.*PointerCapture', '99'],
  ['Animatable#animate', '[], -1'],
  ['HTMLElement#.*Popover', ''],
  ['HTMLInputElement#showPicker', ["make('input', { disabled: true })", '']],
  ['HTMLInputElement#.*', [CHECKBOX, '1, 1']],
  ['HTMLFormElement#requestSubmit', "make('a')", "make('button')"],
  ['HTMLDialogElement#showModal', ''],
  ['HTMLDialogElement#show', ["after(attached('dialog'), (it) => it.showModal())", '']],
  ['DOMTokenList#.*', "'a b', 'c'", "'', 'c'"],
  ['CSSStyleDeclarationBase#.*', ['getComputedStyle(document.body)', "'color', 'red'"]],
  ['(Mouse|Pointer|Wheel)Event', "'a', { clientX: NaN }"],
  ['Range#.*', 'document, 99'],
  ['set DOMStringMap.*', "''"],
  ['ServiceWorkerContainer#register', "'http://127.0.0.1:1/'", BAD_URL],
  ['IDBFactory#open', "'a', -1"],
  ['IDBDatabase#transaction', "'none'"],
  ['IDB(Transaction|ObjectStore)#.*', "'a'"],
  ['Cache#put', "new Request('/', { method: 'POST' }), new Response()"],
  ['Cache#add', "'data:,'"],
  ['Cache#addAll', "['data:,']"],
  ['WakeLock#request|HTMLVideoElement#.*|CredentialsContainer#.*', ''],
  ['ScreenOrientation#lock', "'portrait'"],
  ['BaseAudioContext#decodeAudioData', 'new ArrayBuffer(8)'],
  ['createImageBitmap', 'new Blob()'],
  ['RTCDataChannel#send', "''"],
  ['RTCPeerConnection#addIceCandidate', "{ candidate: 'a', sdpMid: 'a' }"],
  ['RTCPeerConnection#setRemoteDescription', "{ type: 'answer', sdp: 'a' }"],
  ['Selection#getRangeAt', '9'],
  ['IntersectionObserver', "() => {}, { rootMargin: 'a' }", '() => {}, { threshold: 2 }'],
  ['MutationObserver#observe', 'document, {}'],
  ['CustomElementRegistry#define', "'a', class extends HTMLElement {}"],

  ['open|EventSource|Location#.*|set (Location#href|location)', BAD_URL],
  ['postMessage|(MessagePort|Worker)#postMessage', 'UNCLONEABLE'],
  ['dispatchEvent', "document.createEvent('Event')"],
  ['History#.*', "UNCLONEABLE, ''", "null, '', 'http://127.0.0.1:1/'"],
  ['Storage#setItem', "'a', 'a'.repeat(2 ** 24)"],
  ['Clipboard#write', "[new ClipboardItem({ 'a/b': new Blob() })]"],
  ['Clipboard#.*', '{}'],
  ['Navigator#sendBeacon', BAD_URL],
  ['Permissions#query', "{ name: 'nonsense' }"],
  ['WebSocket', BAD_URL],
  ['Worker', BAD_URL, "'http://127.0.0.1:1/'"],
  ['WebSocket#send', "''"],
  ['WebSocket#close', '1', "1000, 'a'.repeat(200)"],
  [
    'BroadcastChannel#postMessage',
    'UNCLONEABLE',
    ["after(new BroadcastChannel('a'), (it) => it.close())", '1'],
  ],
  ['FileReader#.*', ['after(new FileReader(), (it) => it.readAsText(new Blob()))', 'new Blob()']],
  ['XMLHttpRequest#.*', "'a b', '/'"],

  [
    'HTMLCanvasElement#getContext',
    ["after(make('canvas'), (it) => it.transferControlToOffscreen())", "'2d'"],
  ],
  ['HTMLCanvasElement#.*', [TAINTED, '() => {}']],
  ['CanvasPath#arc', '0, 0, -1, 0, 1'],
  ['CanvasDrawImage#drawImage', "make('canvas', { width: 0 }), 0, 0"],
  ['CanvasImageData#getImageData', '0, 0, 0, 0', 'NaN, 0, 1, 1'],
  ['HTMLMediaElement#play', ["make('video', { src: '/', muted: true })", '']],
  ['HTMLImageElement#decode', ''],
  ['MediaDevices#getUserMedia', '{ video: true }', '{}'],
  ['MediaDevices#getDisplayMedia', '{ video: true }', '{ video: false }'],

  ['get (localStorage|sessionStorage|Window.*|Document#cookie)|set Document#cookie', "''"],
  ['get CSSStyleSheet#cssRules', ['foreignSheet', '']],
  ['get IDBRequest#result', ''],
  ['get XMLHttpRequest#.*', ["Object.assign(new XMLHttpRequest(), { responseType: 'json' })", '']],
  ['set Element#outerHTML', ['document.documentElement', "''"]],
  ['set HTMLElement#outerText', ["make('a')", "''"]],
  ['set (Location#protocol|.*#contentEditable)', "'1'"],
  ['set HTML(Input|TextArea)Element#.*Length', '-1'],
  ['set HTMLInputElement#valueAsDate', 'null'],
  ['set HTMLInputElement#.*', [CHECKBOX, '1']],
  ['set (HTMLMediaElement#(volume|playbackRate)|AnalyserNode#.*)', 'NaN', '99'],
  ['set (Animation|Audio|HTML(Media|Meter|Progress)|Offscreen|Speech).*', 'NaN'],
  ['set XMLHttpRequest#responseType', [SENT, "'json'"]],
  ['set XMLHttpRequest#withCredentials', [SENT, 'true']],
];

export function provocationsOf(key: string): Provocation[] {
  const [, ...provocations] = PROVOCATIONS.find(([pattern]) => matches(pattern, key)) ?? [''];
  return provocations;
}

/** These fail in a page that the browser keeps from its storage. */
export const needsSandbox = (key: string) => /^[gs]et .*(Storage|cookie)$/.test(key);

const excused = (failure: string, needs: string, keys: string) =>
  Object.fromEntries(keys.split(' ').map((key) => [`${key} ${failure}`, needs]));

/** Failures that are listed and not provoked, each with what it needs. */
export const EXCUSED: Record<string, string> = {
  ...excused(
    'DOMException',
    'blocked storage in the same page',
    'CacheStorage#delete CacheStorage#has CacheStorage#keys CacheStorage#match CacheStorage#open Cache#delete Cache#keys Cache#match Cache#matchAll',
  ),
  ...excused('DOMException:QuotaExceededError', 'a full disk', 'Cache#put Cache#add Cache#addAll'),
  ...excused(
    'DOMException',
    'a dialog of the system',
    'Navigator#share showDirectoryPicker showOpenFilePicker showSaveFilePicker PushManager#subscribe',
  ),
  ...excused(
    'TypeError',
    'a system that shares, or a service worker',
    'Navigator#share ServiceWorkerRegistration#showNotification ServiceWorkerRegistration#update',
  ),
  'IDBFactory#open DOMException:SecurityError': 'blocked storage in the same page',
  'WebSocket DOMException:SecurityError': 'a page that is served over TLS',
  'HTMLMediaElement#play DOMException:AbortError': 'a playable file',
  'HTMLMediaElement#play DOMException:NotAllowedError': 'a playable file',
};

/** They would block or leave the page, or ask the network. */
export const hasEffects = (key: string) =>
  /^(alert|close|confirm|print|prompt|reportError|Image|Audio|Geolocation|Notification|History#|Location#reload|HTMLFormElement#submit|Document#execCommand)/.test(
    key,
  );
