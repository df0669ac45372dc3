package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports as a browser shows them on a phone. */
class ReportIT {
    private static final int PHONE = 375;
    private static final String OVERFLOW =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    private static final String BUTTONS =
            "[...document.querySelectorAll('figure button')].filter(b => b.innerText == 'Save SVG').length";

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(folder.resolve("profile"));
    }

    @AfterAll
    static void stop() throws Exception {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void showsALevelNamedScriptAsText() throws Exception {
        String birds = Files.readString(Command.ROOT.resolve("notebooks-data/cjs.csv"));
        Path data = Files.writeString(folder.resolve("birds.csv"), birds.replace(",M,", ",<script>,"));
        assertSound(fit("cjs", "--data=" + data, "--set=target-ess=400"));
        assertThat(browser.evaluate("[...document.querySelectorAll('svg text')].map(t => t.textContent)"))
                .contains("<script>");
        assertThat(browser.evaluate("document.body.innerText")).contains("<script>", "credible intervals");
        assertThat(browser.evaluate("document.querySelectorAll('script').length"))
                .isEqualTo("1");
    }

    @Test
    void showsAMap() throws Exception {
        assertSound(fit("scr", "--method=ml"));
        assertThat(browser.evaluate("document.querySelector('svg image').getBoundingClientRect().width > 100"))
                .isEqualTo("true");
    }

    /** The checks above pass on silence, so make sure that the browser is heard. */
    @Test
    void noticesAFaultyPage() throws Exception {
        Path page = Files.writeString(folder.resolve("faulty.html"), """
                <!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="script-src 'none'">
                <img src="absent.png"><div style="width: 500px">wide</div><script>1</script>
                """);
        browser.open(page, PHONE);
        assertThat(browser.evaluate(OVERFLOW)).isNotEqualTo("0");
        assertThat(browser.console()).anyMatch(entry -> entry.contains("Content Security Policy"));
        assertThat(browser.requests()).anyMatch(url -> url.endsWith("absent.png"));
    }

    private static Path fit(String example, String... flags) throws Exception {
        Path out = folder.resolve(example);
        Command.run("./murre", "fit", "notebooks-data/" + example + ".conf", "--out", out, List.of(flags));
        return out.resolve("report.html");
    }

    private static void assertSound(Path report) throws Exception {
        browser.open(report, PHONE);
        browser.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)");
        assertThat(browser.evaluate("innerWidth")).isEqualTo(String.valueOf(PHONE));
        assertThat(browser.evaluate(OVERFLOW))
                .as("pixels that overflow sideways")
                .isEqualTo("0");
        assertThat(browser.evaluate(BUTTONS))
                .isNotEqualTo("0")
                .isEqualTo(browser.evaluate("document.querySelectorAll('figure').length"));
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests()).containsExactly(report.toUri().toString());
    }
}
