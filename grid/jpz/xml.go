package jpz

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Limits on a file's XML, far above those of the largest real puzzle.
const (
	maxDepth = 64
	maxNodes = 1_000_000
)

// A node is an element, or a run of text if it has no name. Names keep their prefixes,
// so that what is not understood can be written back.
type node struct {
	name     string
	attrs    []attr
	children []*node
	text     string
	line     int
}

type attr struct{ name, value string }

func element(name string, children ...*node) *node { return &node{name: name, children: children} }

func prefixed(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}

// parse returns the root element of UTF-8 text. It expands no entities but those of HTML.
func parse(data []byte) (*node, error) {
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*node{{}}
	for nodes := 0; ; nodes++ {
		line, _ := decoder.InputPos()
		if len(open) > maxDepth || nodes > maxNodes {
			return nil, fmt.Errorf("line %d: past the limit of %d tags, nested %d deep", line, maxNodes, maxDepth)
		}
		token, err := decoder.RawToken()
		parent := open[len(open)-1]
		if errors.Is(err, io.EOF) {
			return nil, fmt.Errorf("line %d: the file ends before its XML does", line)
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			n := &node{name: prefixed(token.Name), line: line}
			for _, a := range token.Attr {
				n.attrs = append(n.attrs, attr{prefixed(a.Name), a.Value})
			}
			parent.children = append(parent.children, n)
			open = append(open, n)
		case xml.EndElement:
			for len(open) > 1 && open[len(open)-1].is("br") && !strings.EqualFold(token.Name.Local, "br") {
				open = open[:len(open)-1] // HTML leaves it open
			}
			parent = open[len(open)-1]
			if prefixed(token.Name) != parent.name {
				return nil, fmt.Errorf("line %d: </%.40s> closes <%.40s>", line, prefixed(token.Name), parent.name)
			}
			open = open[:len(open)-1]
			if len(open) == 1 {
				return parent, nil
			}
		case xml.CharData:
			parent.children = append(parent.children, &node{text: string(token)})
		}
	}
}

func (n *node) localName() string { return n.name[strings.IndexByte(n.name, ':')+1:] }

func (n *node) is(name string) bool { return strings.EqualFold(n.localName(), name) }

// all returns the child elements with a name. Like the other readers, it takes a nil node as empty.
func (n *node) all(name string) (found []*node) {
	for _, child := range n.elements() {
		if child.is(name) {
			found = append(found, child)
		}
	}
	return found
}

func (n *node) elements() []*node {
	if n == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(n.children), func(child *node) bool { return child.name == "" })
}

func (n *node) child(name string) *node {
	if found := n.all(name); found != nil {
		return found[0]
	}
	return nil
}

func (n *node) get(name string) string {
	for i := 0; n != nil && i < len(n.attrs); i++ {
		if n.attrs[i].name == name {
			return strings.TrimSpace(n.attrs[i].value)
		}
	}
	return ""
}

// set gives an attribute a value, or removes it for "".
func (n *node) set(name, value string) *node {
	at := slices.IndexFunc(n.attrs, func(a attr) bool { return a.name == name })
	switch {
	case at >= 0 && value == "":
		n.attrs = slices.Delete(n.attrs, at, at+1)
	case at >= 0:
		n.attrs[at].value = value
	case value != "":
		n.attrs = append(n.attrs, attr{name, value})
	}
	return n
}

// copyOr returns a copy of n that shares its descendants, or for nil a new element.
func (n *node) copyOr(name string) *node {
	if n == nil {
		return element(name)
	}
	return &node{name: n.name, attrs: slices.Clone(n.attrs), children: slices.Clone(n.children)}
}

// put puts elements in the place of the children with a name, or else at the end.
func (n *node) put(name string, elements ...*node) {
	named := func(child *node) bool { return child.is(name) }
	at := slices.IndexFunc(n.children, named)
	n.children = slices.DeleteFunc(n.children, named)
	if at < 0 {
		at = len(n.children)
	}
	n.children = slices.Insert(n.children, at, elements...)
}

// own replaces a child with a copy that may be changed, and returns that.
func (n *node) own(name string) *node {
	old := n.child(name)
	child := old.copyOr(name)
	if old == nil {
		n.children = append(n.children, child)
	} else {
		n.children[slices.Index(n.children, old)] = child
	}
	return child
}

// plain returns the text in n, without its formatting.
func (n *node) plain() string {
	var out strings.Builder
	var walk func(*node)
	walk = func(n *node) {
		if n.is("br") {
			out.WriteByte('\n')
		}
		out.WriteString(n.text)
		for _, child := range n.children {
			walk(child)
		}
	}
	if n != nil {
		walk(n)
	}
	return strings.TrimSpace(out.String())
}

// containers are the elements that hold no text of their own, so their children can be indented.
var containers = strings.Fields("crossword-compiler crossword-compiler-applet rectangular-puzzle " +
	"metadata crossword grid clues word")

// write appends n as XML. indent starts the line that it stands on.
func (n *node) write(out *bytes.Buffer, indent string) {
	if n.name == "" {
		escape(out, n.text)
		return
	}
	out.WriteString("<" + n.name)
	for _, a := range n.attrs {
		out.WriteString(" " + a.name + `="`)
		escape(out, a.value)
		out.WriteByte('"')
	}
	if len(n.children) == 0 {
		out.WriteString("/>")
		return
	}
	out.WriteByte('>')
	if slices.ContainsFunc(containers, n.is) {
		for _, child := range n.elements() {
			out.WriteString(indent + "  ")
			child.write(out, indent+"  ")
		}
		out.WriteString(indent)
	} else {
		for _, child := range n.children {
			child.write(out, indent)
		}
	}
	out.WriteString("</" + n.name + ">")
}

func escape(out *bytes.Buffer, text string) {
	_ = xml.EscapeText(out, []byte(text)) // a buffer cannot fail
}
