package org.mixhawkes.gateway;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What {@code library(mixhawkes)} needs on Renjin. Its R source is in the jar, from {@code bindings-r}. */
public final class RenjinPackage {
    private static final String SOURCES = "org/mixhawkes/mixhawkes/R";

    private final URL home =
            RenjinPackage.class.getProtectionDomain().getCodeSource().getLocation();

    /** The text of each R file. */
    public String[] sources() throws IOException, URISyntaxException {
        Path path = Path.of(home.toURI());
        if (Files.isDirectory(path)) {
            return read(path.resolve(SOURCES));
        }
        try (FileSystem jar = FileSystems.newFileSystem(path)) {
            return read(jar.getPath(SOURCES));
        }
    }

    private static String[] read(Path folder) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts.toArray(String[]::new);
    }

    /**
     * A {@link Gateway} in a class loader of its own, since Renjin brings older versions of our libraries. The thin jar
     * of a Maven project holds no libraries, and uses those that Maven chose.
     */
    public Object gateway() throws ReflectiveOperationException {
        URLClassLoader loader = new URLClassLoader(new URL[] {home}, ClassLoader.getPlatformClassLoader());
        if (loader.findResource("org/apache/commons/compress/PasswordRequiredException.class") == null) {
            return new Gateway();
        }
        return loader.loadClass(Gateway.class.getName()).getConstructor().newInstance();
    }
}
