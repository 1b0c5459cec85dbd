/** The view type for a text file. VS Code does its undo, saving and hot exit. */
export const TEXT_GRID = 'synlist.grid';

/** The view type for what has no text document: a directory or a workbook. */
export const STORED_GRID = 'synlist.grid.stored';

export const OPEN_AS_TEXT = 'synlist.openAsText';
