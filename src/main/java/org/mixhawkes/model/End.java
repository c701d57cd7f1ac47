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

    /** One end for all subjects. A date is the last day of follow-up. */
    static End at(Moment moment) {
        return moment.isDated() ? new Dated(moment) : at(Double.parseDouble(moment.text()));
    }

    /** For {@code times}: each subject's row with a 0 in this column is its end, and no event. */
    static End status(String column) {
        return new Status(column);
    }

    record Dated(Moment moment) implements End {
        @Override
        public String toString() {
            return moment.toString();
        }
    }

    record Status(String column) implements End {
        @Override
        public String toString() {
            return Deparse.name(column);
        }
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
