// Package sheetio reads cells from workbooks and writes pages into them
// without rewriting anything that was there. It knows no demography.
//
// [Open] a workbook, [Workbook.Find] the sheets of interest, and
// [Workbook.Save] pages into it. [Create] and [Publish] make new workbooks.
package sheetio
