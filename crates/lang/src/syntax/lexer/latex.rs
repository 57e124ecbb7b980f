//! The LaTeX commands that occur in polynomials.

use super::Lexer;
use crate::diagnostic::Diagnostic;
use crate::syntax::token::{Bracket, Kind};

/// Commands that change only the look of a formula.
const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad \
    displaystyle textstyle";

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
    tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

impl Lexer<'_> {
    /// Reads what follows a backslash; `None` stands for spacing.
    pub(super) fn latex_command(&mut self) -> Result<Option<Kind>, Diagnostic> {
        if self.cursor.eat_if(|character| " ,;:!()[]".contains(character)) {
            return Ok(None);
        }
        if self.cursor.eat('{') {
            return Ok(Some(Kind::Open(Bracket::Curly)));
        }
        if self.cursor.eat('}') {
            return Ok(Some(Kind::Close(Bracket::Curly)));
        }
        let mut command = String::new();
        self.cursor.read_all(|c| c.is_ascii_alphabetic().then_some(c), &mut command);
        let is_among = |commands: &str| commands.split(' ').any(|known| known == command);
        let kind = match command.as_str() {
            "cdot" | "times" | "ast" => Kind::Times,
            "div" => Kind::Over,
            "ne" | "neq" => Kind::NotEqual,
            "frac" | "dfrac" | "tfrac" => Kind::Fraction,
            "hat" | "widehat" if self.cursor.eat_text("{K}") || self.cursor.eat_text(" K") => {
                self.spelling.push_str("Khat");
                Kind::Name
            }
            _ if is_among(LAYOUT) => return Ok(None),
            _ if is_among(GREEK) => self.greek_letter(&command)?,
            "" => return Err(self.refuse("`\\` continues a line only at its end", "to divide, write `/`")),
            _ => {
                let help = "write plain text, such as x1^2*Y[1,2]/q";
                return Err(self.refuse("this LaTeX command is not read", help));
            }
        };
        Ok(Some(kind))
    }
}
