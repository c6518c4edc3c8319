parser grammar Tags;
options { tokenVocab = TagsLexer; }
page : item* EOF;
item : TEXT | OPEN NAME STRING? CLOSE;
