/**
 * The bytes of palintree.wasm in Base64. The build script tools/assemble.mjs writes this constant to dist/binary.js, so
 * that neither a JavaScript runtime nor a bundler has to locate a .wasm file.
 */
export const BASE64: string;
