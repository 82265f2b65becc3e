//! Right expressions, and the slips that a student could make in them.

use fastrand::Rng;

/// As homework sets them, each over `a` and `b` or over `a`, `b` and `c`.
pub const EXPRESSIONS: &[&str] = &[
    "(a+b)*abb",
    "(a+b)*aba(a+b)*",
    "(a+b)*b(a+b)(a+b)(a+b)",
    "b*ab*ab*ab*",
    "b*(ab*ab*ab*)*",
    "a(a+b)*a+b(a+b)*b+a+b",
    "(b+ab)*aa(b+ba)*",
    "(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*",
    "(ab+ba)*(a+ε)",
    "(aa)*(bb)*b",
    "(a+b)*(aaa+bbb)(a+b)*",
    "ab(a+b)*ba+aba",
    "((a+b)(a+b)(a+b))*(a+b)b",
    "(b+ab+aab)*(ε+a+aa)",
    "a*b*c*",
    "(a+b+c)*cab",
    "(a+b)*c(a+b)*c(a+b)*",
    "a(bc+cb)*a+cc*",
    "(b+c)*(a(b+c)*a(b+c)*)*ab",
    "(a+b(ab*a)*b)*bb",
];

#[derive(Clone)]
pub enum Tree {
    Leaf(char),
    Star(Box<Self>),
    Then(Box<[Self; 2]>),
    Or(Box<[Self; 2]>),
}

impl Tree {
    pub fn parse(text: &str) -> Self {
        Self::union(&mut text.chars().peekable())
    }

    fn union(chars: &mut std::iter::Peekable<std::str::Chars>) -> Self {
        let mut factors = Vec::new();
        while let Some(next) = chars.next().filter(|&next| next != ')') {
            let factor = match next {
                '+' => return Self::Or(Box::new([Self::row(factors), Self::union(chars)])),
                '*' => Self::Star(Box::new(factors.pop().unwrap())),
                '(' => Self::union(chars),
                symbol => Self::Leaf(symbol),
            };
            factors.push(factor);
        }
        Self::row(factors)
    }

    fn row(factors: Vec<Self>) -> Self {
        factors.into_iter().reduce(|a, b| Self::Then(Box::new([a, b]))).unwrap()
    }

    /// With no more brackets than it needs where it stands: 0 anywhere, 1 in a row, 2 under a star.
    pub fn text(&self, level: u8) -> String {
        match self {
            Self::Leaf(symbol) => symbol.to_string(),
            Self::Star(body) => body.text(2) + "*",
            Self::Then(parts) if level < 2 => parts[0].text(1) + &parts[1].text(1),
            Self::Or(parts) if level == 0 => format!("{}+{}", parts[0].text(0), parts[1].text(0)),
            _ => format!("({})", self.text(0)),
        }
    }

    fn size(&self) -> usize {
        match self {
            Self::Leaf(_) => 1,
            Self::Star(body) => 1 + body.size(),
            Self::Then(parts) | Self::Or(parts) => 1 + parts[0].size() + parts[1].size(),
        }
    }

    fn node(&mut self, number: usize) -> &mut Self {
        match self {
            _ if number == 0 => self,
            Self::Leaf(_) => self,
            Self::Star(body) => body.node(number - 1),
            Self::Then(parts) | Self::Or(parts) => {
                let left = parts[0].size();
                if number <= left { parts[0].node(number - 1) } else { parts[1].node(number - 1 - left) }
            }
        }
    }

    /// Adds, removes or changes one symbol or operator, or adds or drops an alternative of one symbol.
    pub fn slip(&mut self, rng: &mut Rng, symbols: &[char]) {
        let (number, symbol) = (rng.usize(..self.size()), Self::Leaf(symbols[rng.usize(..symbols.len())]));
        let (node, side) = (self.node(number), rng.usize(..2));
        let beside = |node: &Self| {
            Box::new(if side == 0 { [node.clone(), symbol.clone()] } else { [symbol.clone(), node.clone()] })
        };
        *node = match (rng.u8(..8), &*node) {
            (0, _) => Self::Star(Box::new(node.clone())),
            (1, _) => Self::Or(beside(node)),
            (2, _) => Self::Then(beside(node)),
            (_, Self::Leaf(_)) => symbol,
            (_, Self::Star(body)) => *body.clone(),
            (3..6, Self::Then(parts) | Self::Or(parts)) if parts[side].size() == 1 => parts[1 - side].clone(),
            (_, Self::Then(parts)) => Self::Or(parts.clone()),
            (_, Self::Or(parts)) => Self::Then(parts.clone()),
        };
    }
}
