lexer grammar B;
tokens { TEXT }
OPEN : '<' -> pushMode(TAG) ;
QUOTE : '"' -> more, mode(STRING) ;
mode TAG;
CLOSE : '>' -> popMode ;
NAME : [a-z]+ {act();} -> type(TEXT) ;
mode STRING;
END : ('"' | EOF) -> mode(DEFAULT_MODE) ;
ANY : . -> more ;
