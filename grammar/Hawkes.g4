// The model language. Its expressions are a subset of R's, so that a deparsed R formula parses.
// Which functions and arguments exist is a matter for the checker, which can explain itself better than a parser.
// Before parsing, a line end is dropped if it is inside brackets or follows an operator.
grammar Hawkes;

model       : separator* (statement (separator+ statement?)*)? EOF ;
separator   : NEWLINE | SEMICOLON ;
statement   : PRIOR? sum TILDE sum ;

// Inside brackets. The random effect (1 | site) is read as a disjunction, as R reads it.
disjunction : conjunction (operators+=OR conjunction)* ;
conjunction : inversion (operators+=AND inversion)* ;
inversion   : NOT* comparison ;
comparison  : sum (operators+=COMPARE sum)* ;

sum         : product (operators+=(PLUS | MINUS) product)* ;
product     : membership (operators+=(STAR | SLASH) membership)* ;
membership  : interaction (operators+=IN interaction)* ;
interaction : signed (operators+=COLON signed)* ;
signed      : sign=(PLUS | MINUS) signed | atom (CARET signed)? ;

atom
    : NUMBER                                          # number
    | STRING                                          # text
    | name (OPEN (argument (COMMA argument)*)? CLOSE)? # nameOrCall
    | OPEN disjunction CLOSE                          # group
    ;

argument    : (name EQUALS)? disjunction ;
name        : NAME | QUOTED_NAME | PRIOR ;

PRIOR       : 'prior' ;
NUMBER      : (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ([eE] [+-]? DIGIT+)? 'L'? ;
NAME        : [\p{L}._] [\p{L}\p{M}\p{Nd}._]* ;
QUOTED_NAME : '`' (ESCAPE | ~[`\\\n])+ '`' ;

// Word processors curl quotes, lengthen dashes and harden spaces.
STRING
    : '"' (ESCAPE | ~["\\\n])* '"'
    | '\'' (ESCAPE | ~['\\\n])* '\''
    | [\u201C\u201D\u201E] ~["\u201C\u201D\n]* ["\u201C\u201D]
    | [\u2018\u2019\u201A] ~['\u2018\u2019\n]* ['\u2018\u2019]
    ;
TILDE       : [~\u223C\u02DC\uFF5E] ;
MINUS       : [\-\u2212\u2010-\u2014] ;
PLUS        : '+' ;
STAR        : '*' ;
SLASH       : '/' ;
COLON       : ':' ;
CARET       : '^' ;
COMPARE     : '==' | '!=' | '<' | '<=' | '>' | '>=' ;
IN          : '%in%' ;
NOT         : '!' ;
AND         : '&' ;
OR          : '|' ;
EQUALS      : '=' ;
COMMA       : ',' ;
OPEN        : '(' ;
CLOSE       : ')' ;
SEMICOLON   : ';' ;
NEWLINE     : '\n' ;
COMMENT     : '#' ~'\n'* -> skip ;
SPACE       : [\p{Zs}\t\f\u00AD\u200B-\u200F\u2060\uFEFF]+ -> skip ;
STRAY       : '<-' | '&&' | '||' | . ;

fragment DIGIT  : [0-9] ;
fragment ESCAPE : '\\' ~'\n' ;
