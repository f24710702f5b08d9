/** palintree.wasm in Base64. tools/assemble.mjs writes this module, so that no host or bundler has a file to find. */
export const BASE64: string;
