//! Our grammars.

macro_rules! script {
    ($(#[$attribute:meta])* $name:ident { $($more:tt)* }) => {
        automata_runtime::automata! {
            $(#[$attribute])*
            pub grammar $name {
                skip r"[ \t\r\n]+", r"//[^\n]*";
                left "||";  left "&&";  nonassoc "==" "!=" '<' "<=" '>' ">=";
                left '+' '-';  left '*' '/' '%';  prefix '-' '!';

                Program   = Function*;
                Function  = "fn" Name '(' (Name (',' Name)*)? ')' Block;
                Block     = '{' Statement* '}';
                Statement = "let" Name '=' Expr ';' | Name '=' Expr ';' | "return" Expr ';' | Expr ';'
                          | "if" Expr Block ("else" Block)? | "while" Expr Block;
                Expr      = Expr ("||" | "&&" | "==" | "!=" | '<' | "<=" | '>' | ">=") Expr
                          | Expr ('+' | '-' | '*' | '/' | '%') Expr | ('-' | '!') Expr | '(' Expr ')'
                          | Name '(' (Expr (',' Expr)*)? ')' | Name | Number | String;
                Name      = "[A-Za-z_][A-Za-z0-9_]*";
                Number    = "[0-9]+";
                String    = r#""([^"\\]|\\.)*""#;
                $($more)*
            }
        }
    };
}

script!(Script {});
// One conflict leaves the same language to Earley's parser.
script!(#[allow(conflicts)] Conflicted { Statement = _Label ':' ':'; _Label = Name; Statement = Expr ':'; });

automata_runtime::include_automata!("src/uri.abnf" as pub Uri);

automata_runtime::automata! {
    /// The same, with no node for a plain character.
    #[allow(conflicts)]
    pub grammar UriParts {
        Uri       = Scheme ':' ("//" Authority Rooted | Path) ('?' Query)? ('#' Fragment)?;
        Scheme    = "[A-Za-z][A-Za-z0-9+.-]*";
        Authority = (User '@')? Host (':' Port)?;
        User      = (_plain | Escape | ':')*;
        Host      = '[' Ipv6 ']' | Ipv4 | Name;
        Ipv6      = (Group _more)? "::" (Group _more)? | Group ':' Group ':' Group ':' Group ':' Group ':' Group ':' Group ':' Group;
        _more     = (':' Group (':' Group (':' Group (':' Group (':' Group (':' Group)?)?)?)?)?)?;
        Group     = "[0-9A-Fa-f]{1,4}";
        Ipv4      = Octet '.' Octet '.' Octet '.' Octet;
        Octet     = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]";
        Name      = (_plain | Escape)*;
        Port      = "[0-9]*";
        Rooted    = ('/' Segment?)*;
        Path      = '/'? (Segment ('/' Segment?)*)?;
        Segment   = (_plain | Escape | "[:@]")+;
        Query     = (_plain | Escape | "[:@/?]")*;
        Fragment  = (_plain | Escape | "[:@/?]")*;
        Escape    = "%[0-9A-Fa-f]{2}";
        _plain    = "[A-Za-z0-9._~!$&-,;=-]";
    }
}
