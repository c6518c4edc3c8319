grammar A;
options { caseInsensitive = true; }
s : (item | '(' s ')')* EOF # All ;
item : name=ID ('=' <assoc=right> ~';')? | STRING | . ;
ID : LETTER (LETTER | [0-9\p{Nd}])* ;
STRING : '"' ('\\' . | ~["\\])*? '"' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN) ;
WS : [ \t\r\n]+ -> skip ;
fragment LETTER : 'a'..'z' | '\u00e9' ;
