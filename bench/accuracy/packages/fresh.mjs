// The same form as tuned.mjs. Nothing in the analysis was adjusted with these in view: move a call there once it is.
export const CALLS = {
  settings: ["import { parse as parseToml } from 'smol-toml';", 'parseToml(input)', 'a = = 1'],
  babel: ["import { parse as parseScript } from '@babel/parser';", 'parseScript(input)', 'let let'],
  ejs: ["import ejsEngine from 'ejs';", 'ejsEngine.render(input)', '<% open'],
  nunjucks: [
    "import nunjucksEngine from 'nunjucks';",
    'nunjucksEngine.renderString(input, {})',
    '{% nothing %}',
  ],
  math: ["import { Parser as Formula } from 'expr-eval';", 'Formula.evaluate(input)', '1 +'],
  fraction: ["import Fraction from 'fraction.js';", 'new Fraction(input)', '1/0'],
  color: ["import Color from 'color';", 'Color(input)', 'blurple'],
  cookieHeader: ["import { serialize } from 'cookie';", "serialize(input, 'value')", 'a b'],
  form: [
    "import qs from 'qs';",
    'qs.parse(input, { parameterLimit: 1, throwOnLimitExceeded: true })',
    'a=1&b=2',
  ],
  patch: [
    "import jsonPatch from 'fast-json-patch';",
    "jsonPatch.applyPatch({}, [{ op: 'remove', path: input }], true)",
    '/a',
  ],
  diff: ["import { parsePatch } from 'diff';", 'parsePatch(input)', '--- a\n+++ b\n@@ -1,2 +1,2 @@\n a\nb'],
  unzip: ["import { unzipSync } from 'fflate';", 'unzipSync(new TextEncoder().encode(input))', 'no'],
  convict: [
    "import convict from 'convict';",
    "convict({ port: { format: 'port', default: input } }).validate()",
    'no',
  ],
  ow: ["import ow from 'ow';", 'ow(input, ow.string.minLength(5))', 'no'],
  jsonSchema: [
    "import { validate } from 'jsonschema';",
    "validate(input, { type: 'number' }, { throwAll: true })",
    'no',
  ],
  address6: ["import { Address4 } from 'ip-address';", 'new Address4(input)', 'no'],
  money: ["import BigNumber from 'bignumber.js';", 'new BigNumber(1).toFixed(Number(input))', '1.5'],
  message: [
    "import { IntlMessageFormat } from 'intl-messageformat';",
    "new IntlMessageFormat(input, 'en').format()",
    '{name}',
  ],
  dom: [
    "import { DOMParser } from '@xmldom/xmldom';",
    "new DOMParser({ onError() {} }).parseFromString(input, 'text/xml')",
    '<a></b>',
  ],
  command: ["import which from 'which';", 'which(input)', 'no-such-command-anywhere'],
  request: ["import got from 'got';", 'got(input)', 'ftp://localhost/'],
  selector: ["import { parse as parseSelector } from 'css-what';", 'parseSelector(input)', 'a['],
  temporal: [
    "import { Temporal } from '@js-temporal/polyfill';",
    'Temporal.PlainDate.from(input)',
    '2024-13-01',
  ],
  limiter: [
    "import Bottleneck from 'bottleneck';",
    'new Bottleneck().schedule({ expiration: input.length }, () => new Promise(() => {}))',
    'no',
  ],
};
