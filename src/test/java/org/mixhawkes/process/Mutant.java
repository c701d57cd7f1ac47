package org.mixhawkes.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A bug planted in a copy of one source file, to show that a statistical test catches it. */
public record Mutant(String className, String original, String planted) {
    /** Runs a check, made by its no-argument constructor, on classes that hold the bug. */
    public double run(Class<? extends ToDoubleFunction<String>> check, String argument, Path scratch)
            throws IOException, ReflectiveOperationException {
        Path file;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            file = files.filter(each -> each.endsWith(className + ".java"))
                    .findFirst()
                    .orElseThrow();
        }
        String source = Files.readString(file);
        assertThat(source).containsOnlyOnce(original);
        Path copy = Files.writeString(scratch.resolve(file.getFileName()), source.replace(original, planted));
        String[] options = {
            "-proc:none",
            "-encoding",
            "UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            scratch + "",
            copy + ""
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options))
                .isZero();
        URL[] folders = {
            scratch.toUri().toURL(),
            Parameters.class.getProtectionDomain().getCodeSource().getLocation(),
            Mutant.class.getProtectionDomain().getCodeSource().getLocation()
        };
        try (URLClassLoader loader = new URLClassLoader(folders, Mutant.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith("org.mixhawkes.")) {
                    return super.loadClass(name, resolve);
                }
                Class<?> loaded = findLoadedClass(name);
                return loaded == null ? findClass(name) : loaded;
            }
        }) {
            Object mutated = loader.loadClass(check.getName()).getConstructor().newInstance();
            return (double) ToDoubleFunction.class
                    .getMethod("applyAsDouble", Object.class)
                    .invoke(mutated, argument);
        }
    }
}
