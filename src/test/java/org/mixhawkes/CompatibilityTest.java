package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that was written against a release still compiles and links. */
class CompatibilityTest {
    @TempDir
    Path folder;

    /** Each listing is what {@link PublicApi#main} printed with that release's jar, and is never edited. */
    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void everyPromiseOfAReleaseIsKept(String release) throws IOException, ReflectiveOperationException {
        List<String> promised = Files.readAllLines(Path.of("src/test/resources/api", release + ".txt"));
        Set<String> kept = PublicApi.of(PublicApi.ROOTS);
        assertThat(promised).isNotEmpty();
        assertThat(promised.stream().filter(promise -> !kept.contains(promise)))
                .as("broken promises of release %s", release)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "false | interface A { void f(); } | interface A {}",
                "false | interface A { void f(); } | interface A { void f(); void g(); }",
                "false | interface A { default void f() {} } | interface A { void f(); }",
                "false | interface A { void f(int x); } | interface A { void f(long x); }",
                "false | interface A { Set<Long> f(); } | interface A { Set<Byte> f(); }",
                "false | interface A { void f(); } | interface A { void f() throws Exception; }",
                "false | interface A { int N = 1; } | interface A { int N = 2; }",
                "false | interface A { enum B { X, Y } } | interface A { enum B { X } }",
                "false | interface A extends Cloneable {} | interface A {}",
                "false | class A {} | final class A {}",
                "false | class A { public void f() {} } | class A { void f() {} }",
                "false | class A { public void f() {} } | class A { public static void f() {} }",
                "false | class A { public void f() {} } | class A { public final void f() {} }",
                "false | record A(int x) {} | record A(int x, int y) {}",
                "true | record A(int x) {} | record A(int x, int y) { public A(int x) { this(x, 0); } }",
                "true | interface A { void f(); } | interface A { void f(); default void g() {} }",
                "true | class A { void f() {} } | class A { public void g() {} }"
            })
    void theListingTellsABreakFromAnAddition(boolean compatible, String before, String after)
            throws IOException, ReflectiveOperationException {
        assertThat(listing(after, "after").containsAll(listing(before, "before")))
                .isEqualTo(compatible);
    }

    private Set<String> listing(String type, String name) throws IOException, ReflectiveOperationException {
        Path source = Files.writeString(
                folder.resolve("A.java"), "package org.mixhawkes; import java.util.Set; public " + type);
        Path classes = Files.createDirectory(folder.resolve(name));
        String[] arguments = {"-proc:none", "-cp", classes.toString(), "-d", classes.toString(), source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return PublicApi.of(List.of(loader.loadClass("org.mixhawkes.A")));
        }
    }
}
