/** The sheet that an exported workbook, or the template, has for the network as a whole. */
export const ABOUT = {
  sheet: 'About',
  title: 'Headwater network',
  name: 'Name',
  description: 'Description',
  directed: 'Links are one-way',
};
export const MOST_SHEET_ROWS = 1_048_576;
