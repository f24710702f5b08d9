// A small example of calling the functions of palintree.h from JavaScript, without the npm package. It also runs in
// a browser. Copy it and add the calls that you need.

// The size of a palintree_error, and the offset of its field `message`.
const ERROR_BYTES = 256;
const MESSAGE_OFFSET = 64;

/**
 * @typedef {object} Tree Nodes are integers from 0, and each letter is one character.
 * @property {[number, number, string?][]} edges Each edge's two nodes, and its letter unless nodes have letters.
 * @property {string[]} [nodeLetters] The letters of nodes 0, 1, ...
 * @property {[string, string][]} [mirror] Pairs of letters that are each other's mirror.
 * @property {boolean} [downward] Whether only paths from an ancestor to a descendant count.
 *
 * @typedef {{length: number, start: number, end: number, word: string}} Palindrome
 */

/**
 * @param {BufferSource} bytes The contents of palintree.wasm.
 * @returns {Promise<(tree: Tree) => {palindromes: Palindrome[], paths: bigint}>} A function that gives
 *   a tree's distinct palindromes, shortest first and then by word, and its number of palindromic paths.
 */
export async function load(bytes) {
  const onPanic = (file, length, line) => {
    throw new Error(`a bug in palintree, at ${text(file, length)}:${line}`);
  };
  const { instance } = await WebAssembly.instantiate(bytes, { env: { palintree_panic_hook: onPanic } });
  const library = instance.exports;

  // Any call may grow the memory, which invalidates every typed array over it, so a new view is made for each use.
  const view = (address, count) => new Uint32Array(library.memory.buffer, address, count);
  const text = (address, length) => new TextDecoder().decode(new Uint8Array(library.memory.buffer, address, length));

  // Output parameters go in a new page of the module's memory. They cannot come from palintree_memory_allocate, because
  // that function itself needs an address to write its result to.
  const result = library.memory.grow(1) * 65536;
  const error = result + 8;

  function call(name, ...parameters) {
    if (library[`palintree_${name}`](...parameters, error) < 0) {
      throw new Error(text(error + MESSAGE_OFFSET, ERROR_BYTES - MESSAGE_OFFSET).split("\0")[0]);
    }
  }

  return ({ edges, nodeLetters, mirror = [], downward = false }) => {
    const cleanups = [];
    function create(kind, name, ...parameters) {
      call(name, ...parameters, result);
      const [handle] = view(result, 1);
      cleanups.push(() => library[`palintree_${kind}_free`](handle));
      return handle;
    }
    function array(count, values = []) {
      const size = 4 * Math.max(count, 1);
      if (size >= 2 ** 31) throw new RangeError("out of memory");
      call("memory_allocate", 0, size, result);
      const [address] = view(result, 1);
      cleanups.push(() => library.palintree_memory_deallocate(0, address, size));
      view(address, count).set(values);
      return address;
    }
    const column = (rows, read) => array(rows.length, rows.map(read));

    try {
      const builder = create("builder", "builder_new", 0);
      for (const [one, other] of mirror) call("builder_set_mirror", builder, codePoint(one), codePoint(other));
      const [from, to] = [0, 1].map((side) => column(edges, (edge) => node(edge[side])));
      if (nodeLetters) {
        call("builder_add_nodes", builder, column(nodeLetters, codePoint), nodeLetters.length);
        call("builder_add_links", builder, from, to, edges.length);
      } else {
        call("builder_add_edges", builder, from, to, column(edges, (edge) => codePoint(edge[2])), edges.length);
      }
      const tree = create("tree", "builder_build", builder, 0);

      const options = create("options", "options_new", 0);
      call("options_set_downward", options, downward ? 1 : 0);
      call("count_paths", tree, options, result);
      const [paths] = new BigUint64Array(library.memory.buffer, result, 1);

      const set = create("set", "collect", tree, options);
      call("set_sort", set, 0);
      const count = library.palintree_set_size(set);
      const columns = [array(count), array(count), array(count)];
      call("set_read", set, 0, count, ...columns, 0);
      const [lengths, starts, ends] = columns.map((address) => view(address, count).slice());
      const total = lengths.reduce((sum, length) => sum + length, 0);
      let letters = array(total);
      call("set_read_letters", set, 0, count, letters, total);

      const palindromes = Array.from(lengths, (length, index) => {
        const word = Array.from(view(letters, length), (letter) => String.fromCodePoint(letter)).join("");
        letters += 4 * length;
        return { length, start: starts[index], end: ends[index], word };
      });
      return { palindromes, paths };
    } finally {
      cleanups.forEach((cleanup) => cleanup());
    }
  };
}

// A typed array would silently convert any other value to a number, so each node is checked first.
function node(value) {
  if (value !== value >>> 0) throw new RangeError(`node ${value} is not an unsigned 32-bit integer`);
  return value;
}

function codePoint(letter) {
  if (typeof letter !== "string" || [...letter].length !== 1) {
    throw new RangeError(`letter ${letter} is not one character`);
  }
  return letter.codePointAt(0);
}
