// Package opc opens the zip package of a workbook, edits its small XML parts
// in place, and writes it again with every other entry copied raw.
package opc
