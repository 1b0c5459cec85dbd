export const REVIEW = 'synlist.review';

/** For our own code. It takes a `LiveSource` and a `ReviewStart`. */
export const SHOW_CASE = 'synlist.showCase';
