// Package templates joins workbooks to estimators. Each method declares, in a
// file of its own, its inputs, its example and its page. [Template] makes the
// sheets to fill in, and [Estimate] makes a [Report] from a workbook of them.
package templates
