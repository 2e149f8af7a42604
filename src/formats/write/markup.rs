//! Writes XML, SVG and HTML. All text and all values of attributes pass through here, and are escaped.
//!
//! Names, and whatever else is written as it is, must be `'static`, so they cannot come from a user's file.

type Attributes<'a> = &'a [(&'static str, &'a str)];

const XML_DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    /// Each tag has a line, and is indented by its depth.
    Xml,
    /// Each tag has a line.
    Svg,
    /// White space shows in a page, so none is added.
    Html,
}

/// A document that is written from its start to its end.
pub(crate) struct Markup {
    dialect: Dialect,
    written: String,
    open: Vec<&'static str>,
}

impl Markup {
    pub fn xml() -> Self {
        Self::new(Dialect::Xml, XML_DECLARATION)
    }

    pub fn svg() -> Self {
        Self::new(Dialect::Svg, XML_DECLARATION)
    }

    /// A page, which may have SVG pictures within it.
    pub fn html() -> Self {
        Self::new(Dialect::Html, "<!DOCTYPE html>\n")
    }

    fn new(dialect: Dialect, prologue: &str) -> Self {
        Self { dialect, written: prologue.to_owned(), open: Vec::new() }
    }

    /// Starts an element that holds others.
    pub fn open(&mut self, name: &'static str, attributes: Attributes) -> &mut Self {
        self.tag(name, attributes);
        self.open.push(name);
        self
    }

    /// Ends this many of the elements that are open.
    pub fn close(&mut self, count: usize) -> &mut Self {
        for _ in 0..count {
            if let Some(name) = self.open.pop() {
                self.indent();
                self.end_tag(name);
            }
        }
        self
    }

    /// A whole element that holds only text.
    pub fn leaf(&mut self, name: &'static str, attributes: Attributes, text: &str) -> &mut Self {
        if text.is_empty() && self.dialect == Dialect::Xml {
            return self.empty(name, attributes);
        }
        self.begin_tag(name, attributes);
        self.written += ">";
        self.text(text);
        self.end_tag(name);
        self
    }

    /// An element of XML or SVG that holds nothing.
    pub fn empty(&mut self, name: &'static str, attributes: Attributes) -> &mut Self {
        self.begin_tag(name, attributes);
        self.written += "/>";
        self.end_line();
        self
    }

    /// A start tag alone, for the elements of HTML that need no end tag, such as `meta` and `td`.
    pub fn tag(&mut self, name: &'static str, attributes: Attributes) -> &mut Self {
        self.begin_tag(name, attributes);
        self.written += ">";
        self.end_line();
        self
    }

    /// Words from anywhere.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.escape(text, false);
        self
    }

    /// The program's own words or style sheet, or a line end, with nothing escaped.
    pub fn verbatim(&mut self, own: &'static str) -> &mut Self {
        self.written += own;
        self
    }

    /// Ends every element that is still open.
    pub fn finish(mut self) -> String {
        self.close(self.open.len());
        self.written
    }

    fn begin_tag(&mut self, name: &str, attributes: Attributes) {
        self.indent();
        self.written.extend(["<", name]);
        for (name, value) in attributes {
            self.written.extend([" ", name, "=\""]);
            self.escape(value, true);
            self.written += "\"";
        }
    }

    fn end_tag(&mut self, name: &str) {
        self.written.extend(["</", name, ">"]);
        self.end_line();
    }

    fn indent(&mut self) {
        if self.dialect == Dialect::Xml {
            self.written.extend(std::iter::repeat_n(' ', self.open.len()));
        }
    }

    fn end_line(&mut self) {
        if self.dialect != Dialect::Html {
            self.written.push('\n');
        }
    }

    fn escape(&mut self, text: &str, is_attribute: bool) {
        match self.dialect {
            Dialect::Xml | Dialect::Svg => escape_xml(text, is_attribute, &mut self.written),
            Dialect::Html => escape_html(text, is_attribute, &mut self.written),
        }
    }
}

fn escape_xml(text: &str, is_attribute: bool, written: &mut String) {
    for letter in text.chars() {
        match letter {
            '&' => *written += "&amp;",
            '<' => *written += "&lt;",
            '>' => *written += "&gt;",
            '"' if is_attribute => *written += "&quot;",
            // A parser would change these into one another, or into spaces.
            '\t' | '\n' | '\r' => *written += &by_number(letter),
            // XML cannot hold these even by number, so they are spelt out: \u{1}.
            ..' ' | '\u{fffe}' | '\u{ffff}' => written.extend(letter.escape_unicode()),
            _ => written.push(letter),
        }
    }
}

/// A page is for people, so what they could not see is spelt out.
fn escape_html(text: &str, is_attribute: bool, written: &mut String) {
    for letter in text.chars() {
        match letter {
            // Attributes are always in double quotes.
            '\'' if is_attribute => written.push(letter),
            '&' | '<' | '>' | '"' | '\'' => *written += &by_number(letter),
            // These would turn the direction of writing for the rest of the line.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => written.extend(letter.escape_default()),
            _ if letter.is_control() => written.extend(letter.escape_default()),
            _ => written.push(letter),
        }
    }
}

fn by_number(letter: char) -> String {
    format!("&#{};", u32::from(letter))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a parser finds in an attribute and in an element that were both given these words.
    fn read_back(mut markup: Markup, words: &str) -> [String; 2] {
        markup.open("a", &[("title", words)]).leaf("b", &[], words);
        let written = markup.finish();
        // Past its first line, such a page is XML too.
        let document = roxmltree::Document::parse(written.split_once('\n').unwrap().1).unwrap();
        let elements: Vec<_> = document.descendants().filter(|node| node.is_element()).collect();
        assert_eq!((elements.len(), elements[0].attributes().len()), (2, 1), "{written}");
        [elements[0].attribute("title"), elements[1].text()].map(|text| text.unwrap().to_owned())
    }

    #[test]
    fn words_that_look_like_markup_stay_words() {
        for words in ["<b>Hall</b>", "\" class=\"x", "' class='x", "A & B &amp; &#60;", "]]> <!-- <?", "Küche 방"] {
            for markup in [Markup::xml(), Markup::svg(), Markup::html()] {
                assert_eq!(read_back(markup, words), [words; 2]);
            }
        }
    }

    #[test]
    fn xml_keeps_white_space_and_spells_out_what_it_cannot_hold() {
        for new in [Markup::xml, Markup::svg] {
            assert_eq!(read_back(new(), "a\tb\r\nc"), ["a\tb\r\nc"; 2]);
            assert_eq!(read_back(new(), "a\u{1}\u{ffff}"), [r"a\u{1}\u{ffff}"; 2]);
        }
    }

    #[test]
    fn html_spells_out_what_a_reader_could_not_see() {
        assert_eq!(read_back(Markup::html(), "a\n\u{7}\u{202e}b"), [r"a\n\u{7}\u{202e}b"; 2]);
    }

    #[test]
    fn each_dialect_has_its_layout() {
        let written = [Markup::xml(), Markup::svg(), Markup::html()].map(|mut markup| {
            markup.open("a", &[]).leaf("b", &[], "").empty("c", &[("d", "e")]);
            markup.finish().split_once('\n').unwrap().1.to_owned()
        });
        assert_eq!(written[0], "<a>\n <b/>\n <c d=\"e\"/>\n</a>\n");
        assert_eq!(written[1], "<a>\n<b></b>\n<c d=\"e\"/>\n</a>\n");
        assert_eq!(written[2], "<a><b></b><c d=\"e\"/></a>");
    }
}
