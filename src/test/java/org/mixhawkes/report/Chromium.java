package org.mixhawkes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens pages in headless Chromium, at the width of a phone and of a desktop, and lists what is wrong with them. */
final class Chromium {
    private static final String INSPECTION = """
            <pre id="faults"></pre>
            <script>
            onload = () => document.querySelectorAll('iframe').forEach((frame, at) => {
              const say = fault => faults.textContent += `page ${at >> 1} at ${frame.width}: ${fault}\\n`;
              const page = frame.contentDocument;
              if (page.querySelector('script, img, link, [onerror]')) say('holds foreign markup');
              if (page.documentElement.scrollWidth > frame.contentWindow.innerWidth) say('scrolls sideways');
              if (!page.querySelector('svg text')) say('has no picture');
              for (const svg of page.querySelectorAll('svg')) {
                const all = svg.getBoundingClientRect(), slack = 2.5 * all.width / 720;
                const texts = [...svg.querySelectorAll('text')].filter(text => text.textContent.trim());
                const boxes = texts.map(text => text.getBoundingClientRect());
                boxes.forEach((a, k) => {
                  if (a.left < all.left - slack || a.right > all.right + slack || a.bottom > all.bottom + slack)
                    say(`cuts off ${texts[k].textContent}`);
                  boxes.slice(0, k).forEach((b, j) => {
                    if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack
                        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack)
                      say(`overlaps ${texts[k].textContent} and ${texts[j].textContent}`);
                  });
                });
              }
              say('done');
            });
            </script>
            """;

    private Chromium() {}

    /** The pages' own security policy is taken off, so that escaping alone must keep markup out. */
    static List<String> faults(Path folder, List<String> pages) throws IOException, InterruptedException {
        Optional<Path> browser = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent() || "true".equals(System.getenv("CI")), "chromium is not on the PATH");
        StringBuilder frames = new StringBuilder("<!DOCTYPE html><meta charset=\"utf-8\">");
        for (String page : pages) {
            String quoted = page.replaceFirst("<meta http-equiv[^>]*>", "")
                    .replace("&", "&amp;")
                    .replace("\"", "&quot;");
            for (int width : new int[] {360, 1100}) {
                frames.append("<iframe width=\"" + width + "\" srcdoc=\"" + quoted + "\"></iframe>");
            }
        }
        Path file = Files.writeString(folder.resolve("frames.html"), frames + INSPECTION);
        List<String> command = new ArrayList<>(List.of(
                browser.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                file.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom.html").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroy();
        }
        Matcher found = Pattern.compile("<pre id=\"faults\">([^<]*)</pre>")
                .matcher(Files.readString(folder.resolve("dom.html")));
        assertThat(found.find()).isTrue();
        assertThat(found.group(1).lines().filter(line -> line.endsWith(": done")))
                .hasSize(2 * pages.size());
        return found.group(1).lines().filter(line -> !line.endsWith(": done")).toList();
    }
}
