package org.mixhawkes.model;

import org.mixhawkes.formula.Deparse;
import org.mixhawkes.text.Words;

/** The end of follow-up. */
public sealed interface End {
    /** Each subject's own end, from a column. */
    static End column(String name) {
        return new Named(name);
    }

    /** One end for all subjects. */
    static End at(double time) {
        return new Common(time);
    }

    record Named(String name) implements End {
        @Override
        public String toString() {
            return Deparse.name(name);
        }
    }

    record Common(double time) implements End {
        @Override
        public String toString() {
            return Words.number(time);
        }
    }
}
