/**
 * The bytes of palintree.wasm in Base64. tools/assemble.mjs writes them into a JavaScript module, so that neither a
 * runtime nor a bundler has to locate a .wasm file.
 */
export const BASE64: string;
