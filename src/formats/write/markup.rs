//! Writes XML. All text and all values of attributes pass through here, and are escaped.

type Attributes<'a> = &'a [(&'a str, &'a str)];

pub(super) struct Markup {
    text: String,
    open: Vec<&'static str>,
}

impl Markup {
    pub fn new() -> Self {
        Self { text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned(), open: Vec::new() }
    }

    /// Starts an element that holds others.
    pub fn open(&mut self, name: &'static str, attributes: Attributes) -> &mut Self {
        self.start(name, attributes);
        self.text += ">\n";
        self.open.push(name);
        self
    }

    /// Ends this many of the elements that are open.
    pub fn close(&mut self, count: usize) -> &mut Self {
        for _ in 0..count {
            if let Some(name) = self.open.pop() {
                self.indent();
                self.text.extend(["</", name, ">\n"]);
            }
        }
        self
    }

    /// A whole element that holds only text, or nothing.
    pub fn leaf(&mut self, name: &str, attributes: Attributes, text: &str) -> &mut Self {
        self.start(name, attributes);
        if text.is_empty() {
            self.text += "/>\n";
        } else {
            self.text += ">";
            self.escape(text, false);
            self.text.extend(["</", name, ">\n"]);
        }
        self
    }

    pub fn finish(mut self) -> String {
        self.close(self.open.len());
        self.text
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n(' ', self.open.len()));
    }

    fn start(&mut self, name: &str, attributes: Attributes) {
        self.indent();
        self.text.extend(["<", name]);
        for (name, value) in attributes {
            self.text.extend([" ", name, "=\""]);
            self.escape(value, true);
            self.text += "\"";
        }
    }

    fn escape(&mut self, text: &str, is_quoted: bool) {
        for letter in text.chars() {
            match letter {
                '&' => self.text += "&amp;",
                '<' => self.text += "&lt;",
                '>' => self.text += "&gt;",
                '"' if is_quoted => self.text += "&quot;",
                // A parser would change these into one another, or into spaces.
                '\t' | '\n' | '\r' => self.text += &format!("&#{};", u32::from(letter)),
                // XML cannot hold these even by number, so they are spelt out: \u{1}.
                ..' ' | '\u{fffe}' | '\u{ffff}' => self.text.extend(letter.escape_unicode()),
                _ => self.text.push(letter),
            }
        }
    }
}
