parser grammar C;
options { tokenVocab = b; }
s : s OPEN TEXT+ CLOSE | {ok()}? END | ;
