export const REVIEW = 'synlist.review';

/** For our own code. It takes a `LiveSource` and an `Opening`. */
export const SHOW_CASE = 'synlist.showCase';
