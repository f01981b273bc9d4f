package opc

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/unicode"
)

// Header starts every part we write.
const Header = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

// RelationshipSpace is the namespace of relationship ids and the stem of their types.
const RelationshipSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

const typesPart = "[Content_Types].xml"

// A PartError names the part that could not be read.
type PartError struct {
	Part string
	Err  error
}

func (e *PartError) Error() string { return e.Part + ": " + e.Err.Error() }
func (e *PartError) Unwrap() error { return e.Err }

// A Package is an open zip. Parts are named without a leading slash, and
// matched whatever their case or the direction of their slashes.
type Package struct {
	zip   *zip.Reader
	parts map[string]*zip.File
}

func key(part string) string {
	if plain, err := url.PathUnescape(part); err == nil {
		part = plain
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(part, `\`, "/"), "/"))
}

// Open reads the zip's directory.
func Open(r io.ReaderAt, size int64) (*Package, error) {
	z, err := zip.NewReader(r, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	z.RegisterDecompressor(zip.Deflate, flate.NewReader)
	p := &Package{z, make(map[string]*zip.File, len(z.File))}
	for _, f := range z.File {
		if p.Has(f.Name) && !strings.HasSuffix(f.Name, "/") {
			return nil, &PartError{f.Name, fs.ErrExist}
		}
		p.parts[key(f.Name)] = f
	}
	return p, nil
}

// Comment returns the zip's comment.
func (p *Package) Comment() string { return p.zip.Comment }

// Has reports whether the part exists.
func (p *Package) Has(part string) bool { return p.parts[key(part)] != nil }

// Size returns a part's unpacked size. Reading fails rather than pass it.
func (p *Package) Size(part string) uint64 {
	if f := p.parts[key(part)]; f != nil {
		return f.UncompressedSize64
	}
	return 0
}

// Exceeds reports whether the parts together unpack to more than limit.
func (p *Package) Exceeds(limit uint64) bool {
	for _, f := range p.zip.File {
		if f.UncompressedSize64 > limit {
			return true
		}
		limit -= f.UncompressedSize64
	}
	return false
}

// Verify reads, for its checksum, every part that skip does not excuse.
func (p *Package) Verify(skip ...string) error {
	skipped := map[*zip.File]bool{}
	for _, part := range skip {
		skipped[p.parts[key(part)]] = true
	}
	for _, f := range p.zip.File {
		if skipped[f] || strings.HasSuffix(f.Name, "/") {
			continue
		}
		r, err := f.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, r)
		}
		if err != nil {
			return &PartError{f.Name, err}
		}
	}
	return nil
}

// Stream returns an XML part as UTF-8. It holds nothing that needs closing.
func (p *Package) Stream(part string) (io.Reader, error) {
	f := p.parts[key(part)]
	if f == nil {
		return nil, &PartError{part, fs.ErrNotExist}
	}
	raw, err := f.Open()
	if err != nil {
		return nil, &PartError{part, err}
	}
	r := bufio.NewReader(raw)
	if mark, _ := r.Peek(2); bytes.Equal(mark, []byte{0xFF, 0xFE}) || bytes.Equal(mark, []byte{0xFE, 0xFF}) {
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r), nil
	}
	return r, nil
}

const maxDocument = 32 << 20

var utf16Declared = regexp.MustCompile(`(?i)^(<\?xml[^>]*)utf-16`)

// Document parses a small part.
func (p *Package) Document(part string) (*Document, error) {
	if p.Size(part) > maxDocument {
		return nil, &PartError{part, ErrTooLarge}
	}
	r, err := p.Stream(part)
	if err != nil {
		return nil, err
	}
	data := bytes.NewBuffer(make([]byte, 0, p.Size(part)+bytes.MinRead))
	if _, err := data.ReadFrom(r); err != nil {
		return nil, &PartError{part, err}
	}
	doc, err := Parse(utf16Declared.ReplaceAll(data.Bytes(), []byte("${1}UTF-8")))
	if err != nil {
		return nil, &PartError{part, err}
	}
	return doc, nil
}

// A Link is a relationship from one part to another.
type Link struct {
	ID   string
	Kind string // the last word of its type, such as "worksheet"
	Part string // empty if the target is outside the package
	Node *Node
}

// LinksPart returns the name of the part that holds a part's relationships.
func LinksPart(part string) string {
	dir, file := path.Split(part)
	return dir + "_rels/" + file + ".rels"
}

// Links returns a part's relationships, or the package's for "", and the
// document that holds them. A part may have none.
func (p *Package) Links(part string) ([]Link, *Document, error) {
	if !p.Has(LinksPart(part)) {
		return nil, nil, nil
	}
	doc, err := p.Document(LinksPart(part))
	if err != nil {
		return nil, nil, err
	}
	var links []Link
	for _, n := range doc.Root.Children {
		l := Link{ID: n.Attr("Id"), Kind: path.Base(n.Attr("Type")), Node: n}
		switch target := strings.ReplaceAll(n.Attr("Target"), `\`, "/"); {
		case n.Attr("TargetMode") == "External":
		case strings.HasPrefix(target, "/"):
			l.Part = path.Clean(target)[1:]
		default:
			l.Part = path.Join(path.Dir(part), target)
		}
		links = append(links, l)
	}
	return links, doc, nil
}

// Relationship returns the markup of a link from one part to another.
func Relationship(id, kind, from, to string) string {
	target := "/" + to
	if rest, ok := strings.CutPrefix(to, path.Dir(from)+"/"); ok {
		target = rest
	} else if rest, ok := strings.CutPrefix(to, path.Dir(path.Dir(from))+"/"); ok {
		target = "../" + rest
	}
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, RelationshipSpace, kind, Escape(target))
}
