// Package estimators holds the values that the demographic estimators share.
//
// The estimators are its subpackages. They work on plain numbers and know
// nothing of cells, languages or files. Probabilities run from 0 to 1. A
// number that the data cannot give is [None], and a [Finding] says why.
package estimators
