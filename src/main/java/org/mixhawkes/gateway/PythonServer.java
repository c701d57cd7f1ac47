package org.mixhawkes.gateway;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;
import py4j.GatewayServer;

/**
 * Serves a {@link Gateway} to one Python process, on loopback, behind a token.
 *
 * <p>The token is the first line of standard input. That pipe closes however Python ends, even by {@code kill -9}; the
 * server then deletes the private folder and exits.
 */
final class PythonServer {
    private static final int SWEEPS = 10;

    private PythonServer() {}

    /** The one argument is the private folder, where the port is announced in a file named "port". */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
        BufferedReader python = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        String token = python.readLine();
        if (token == null || token.isEmpty()) {
            return;
        }
        GatewayServer server = new GatewayServer.GatewayServerBuilder(new Gateway())
                .javaAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))
                .javaPort(0)
                .authToken(token)
                .build();
        server.start();
        try {
            Path draft = Files.writeString(folder.resolve("port.draft"), Integer.toString(server.getListeningPort()));
            Files.move(draft, folder.resolve("port"), StandardCopyOption.ATOMIC_MOVE);
            python.transferTo(Writer.nullWriter());
        } finally {
            // Py4J's threads would keep the JVM alive.
            new Thread(() -> System.exit(0)).start();
        }
    }

    /** A running job may add a file behind the sweep, so it is repeated. */
    private static void delete(Path folder) {
        for (int sweep = 0; sweep < SWEEPS && Files.exists(folder); sweep++) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException | UncheckedIOException fault) {
                System.err.println("Could not yet delete " + folder + ": " + fault);
            }
        }
    }
}
