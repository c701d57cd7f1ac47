package org.mixhawkes.data;

/**
 * How events come to be written in a stretch of a diary.
 *
 * @param top the count that stands for itself or more: 1 in a yes/no diary, and {@link Stretch#OPEN} if there is none
 * @param reported the probability that an event is written down. If that has a prior, this is the prior's mean
 */
public record Recording(int top, double reported) {
    /** Every event is written down, and counted however many there are. */
    public static final Recording FULL = new Recording(Stretch.OPEN, 1);

    public boolean missesEvents() {
        return reported < 1;
    }
}
