package org.mixhawkes.table;

/** What comes before the fraction of a number. The other mark may then separate thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    public final char symbol;
    final char thousands;

    DecimalMark(char symbol, char thousands) {
        this.symbol = symbol;
        this.thousands = thousands;
    }
}
