package read

import (
	"strings"

	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/templates/internal/typed"
)

// A vocabulary finds things by their keys, their names in any language, and their synonyms.
type vocabulary[T comparable] struct {
	terms  []term[T]
	folded map[string]int
}

type term[T comparable] struct {
	meaning T
	name    string
	folded  string
	spanish int // 1 if only Spanish has the name, −1 if only English has
}

// add enters a key, or the names of catalogue entries. A name keeps its first meaning.
func (v *vocabulary[T]) add(meaning T, key string, entries ...text.Key) {
	if v.folded == nil {
		v.folded = map[string]int{}
	}
	enter := func(name string, spanish int) {
		folded := typed.Fold(name)
		if i, taken := v.folded[folded]; !taken && folded != "" {
			v.folded[folded], v.terms = len(v.terms), append(v.terms, term[T]{meaning, name, folded, spanish})
		} else if taken && v.terms[i].spanish != spanish {
			v.terms[i].spanish = 0
		}
	}
	enter(key, 0)
	for _, entry := range entries {
		for _, name := range text.English.Names(entry) {
			enter(name, -1)
		}
		for _, name := range text.Spanish.Names(entry) {
			enter(name, 1)
		}
	}
}

// longestLabel spares folding titles and notes.
const longestLabel = 120

func (v *vocabulary[T]) find(label string) (t term[T], ok bool) {
	if len(label) <= longestLabel {
		if i, ok := v.folded[typed.Fold(label)]; ok {
			return v.terms[i], true
		}
	}
	return t, false
}

// findBare is find for a label with trimmings, such as "Number of women (1)".
func (v *vocabulary[T]) findBare(label string) (t term[T], ok bool) {
	if len(label) <= longestLabel {
		if i, ok := v.folded[typed.Bare(label)]; ok {
			return v.terms[i], true
		}
	}
	return t, false
}

// nearest returns the term that a label is most likely a slip for, or an extension of.
func (v *vocabulary[T]) nearest(label string) (best term[T], ok bool) {
	if len(label) > longestLabel {
		return best, false
	}
	folded, fewest := typed.Fold(label), longestLabel
	for _, t := range v.terms {
		edits, near := typed.Distance(folded, t.folded)
		if extra := len(folded) - len(t.folded); !near && len(t.folded) >= 6 && extra <= 8 && strings.HasPrefix(folded, t.folded) {
			edits, near = 3+extra, true
		}
		if near && edits < fewest {
			best, fewest, ok = t, edits, true
		}
	}
	return best, ok
}
