/**
 * How the SIMD kernel lays out its memory.
 *
 * Rows come in tiles of one cache line, and tiles in blocks of 64. A block holds one strip for each column: two 64-bit
 * masks with a bit for each tile, and then the tiles. `first` is the value in the tile's first row. A tile stores how
 * its rows differ from that, so a constant tile is all zeros, and `mixed` marks the others. A gate acts on the masks of
 * 64 tiles at once, and visits only the tiles where its controls are neither constant nor cancelled by a constant 0.
 */
export const TILE_SHIFT = 9;
export const TILE_ROWS = 1 << TILE_SHIFT;
export const TILE_BYTES = TILE_ROWS / 8;
export const BLOCK_TILES = 64;
export const BLOCK_ROWS = BLOCK_TILES * TILE_ROWS;

// Byte offsets in a strip. The header's odd line also keeps the same tile of two columns in different cache sets.
export const FIRST = 0;
export const MIXED = 8;
export const TILES = 64;
export const STRIP_BYTES = TILES + BLOCK_TILES * TILE_BYTES;

/** Memory starts with a queue of gates, each the offsets in a block of its two controls and its target. */
export const GATE_BYTES = 12;
export const QUEUE_GATES = 4096;
export const QUEUE_BYTES = QUEUE_GATES * GATE_BYTES;

/**
 * While the queue is empty, its room serves to move rows in and out. It then holds a word of 32 rows for each column,
 * the numbers of a batch of rows, and those rows, packed.
 */
export const BATCH_ROWS = 1024;
export const BATCH_LIST = 20 * 1024;
export const BATCH_KEYS = BATCH_LIST + 4 * BATCH_ROWS;

export const PAGE_BYTES = 65536;
/** 2 GiB, so that every address is a positive 32-bit integer. */
export const MAX_PAGES = 32768;
