/**
 * @fileoverview Reads things.
 */

"use strict";

const fs = require("node:fs/promises");
const { parse } = require("./parse");

async function read(file) {
    const text = await fs.readFile(file);
    /** @type {{ name: string }} */
    const data = await parse(text);
    return data;
}

module.exports = { read };
