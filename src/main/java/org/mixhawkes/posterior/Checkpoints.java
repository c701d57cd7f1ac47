package org.mixhawkes.posterior;

/** Where a run under way is kept, and how often. Neither has any effect on the draws. */
public interface Checkpoints {
    Checkpoints NONE = new Checkpoints() {
        @Override
        public boolean due() {
            return false;
        }

        @Override
        public void save(Run run) {}
    };

    boolean due();

    /** Called when a checkpoint is due, and on cancellation. */
    void save(Run run);
}
