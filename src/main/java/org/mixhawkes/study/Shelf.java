package org.mixhawkes.study;

import java.util.List;

/** Where finished replicates are kept: folders of small text files, which appear whole or not at all. */
public interface Shelf {
    /** Keeps nothing. */
    Shelf NONE = new Shelf() {
        @Override
        public List<String> list(String folder) {
            return List.of();
        }

        @Override
        public String read(String file) {
            throw new IllegalArgumentException("No file " + file);
        }

        @Override
        public void write(String file, String text) {}

        @Override
        public String toString() {
            return "A study with no folder to keep it in";
        }
    };

    /** The names in a folder, or none if it does not exist. The top folder is {@code "."}. */
    List<String> list(String folder);

    String read(String file);

    /** Makes the folders on the way. */
    void write(String file, String text);
}
