/**
 * @fileoverview Reads things.
 */

"use strict";

const fs = require("node:fs/promises");
const { awaitable, unwrap } = require("./awaitable");
const { parse } = require("./parse");

async function read(file) {
    const [text, textError] = await awaitable(fs.readFile(file));
    if (textError !== null) throw textError;
    /** @type {{ name: string }} */
    const data = unwrap(await awaitable(parse(text)));
    return data;
}

module.exports = { read };
