exports.parse = async (text) => JSON.parse(text);
