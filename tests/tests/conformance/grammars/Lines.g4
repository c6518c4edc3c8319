grammar Lines;
lines : (WORD STOP)+ EOF | STOP EOF;
WORD : [a-z]+;
STOP : ';' | '.'? EOF;
