// Package text holds everything xlsxest says, in one catalogue per language.
//
// A catalogue is a folder of files whose lines read
//
//	key = text | synonym | synonym => help or remedy
//
// where only the text is required. In it, {0} is the first argument and {row}
// the age group concerned. A number takes a form: {0:2} two decimals, {0:k} per
// 1,000, {0:%} per cent, {0:n} a count, {0:y} a calendar year.
package text

import (
	"embed"
	"io/fs"
	"strings"
	"sync"

	"golang.org/x/text/language"
)

// A Lang is a language that has a catalogue.
type Lang uint8

// The languages.
const (
	English Lang = iota
	Spanish
)

// Langs lists the languages.
var Langs = [...]Lang{English, Spanish}

func (l Lang) String() string { return [...]string{"en", "es"}[l] }

// Match returns Spanish for any form of Spanish, and otherwise English.
func Match(tag language.Tag) Lang {
	if base, _ := tag.Base(); base.String() == "es" {
		return Spanish
	}
	return English
}

// A Key names an entry of the catalogues.
type Key string

type entry struct {
	names []string // the text, then its synonyms
	help  string
}

//go:embed en es
var files embed.FS

var catalogues = [...]func() map[Key]entry{
	sync.OnceValue(func() map[Key]entry { return load(English) }),
	sync.OnceValue(func() map[Key]entry { return load(Spanish) }),
}

func load(l Lang) map[Key]entry {
	catalogue := map[Key]entry{}
	names, _ := fs.Glob(files, l.String()+"/*") // the pattern is valid
	for _, name := range names {
		data, _ := files.ReadFile(name) // it is embedded
		for line := range strings.Lines(string(data)) {
			if key, rest, ok := strings.Cut(strings.TrimSpace(line), " = "); ok && line[0] != '#' {
				text, help, _ := strings.Cut(rest, " => ")
				catalogue[Key(key)] = entry{strings.Split(text, " | "), help}
			}
		}
	}
	return catalogue
}

// Missing starts what is shown for a key that the catalogue lacks. Tests look for it.
const Missing = "⟦"

func (l Lang) entry(k Key) entry {
	if e, ok := catalogues[l]()[k]; ok {
		return e
	}
	return entry{names: []string{Missing + string(k) + "⟧"}}
}

// Text returns an entry that takes no arguments.
func (l Lang) Text(k Key) string { return l.entry(k).names[0] }

// Help returns the help of an entry that takes no arguments, or "".
func (l Lang) Help(k Key) string { return l.entry(k).help }

// Names returns an entry's text and synonyms, or nil if there is no entry.
func (l Lang) Names(k Key) []string { return catalogues[l]()[k].names }
