// Has veraPDF judge each PDF that is named as PDF/A-3b. It exits with 1 if any is not.

import java.io.FileInputStream;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

public class CheckArchival {
    public static void main(String[] paths) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        int failures = 0;

        for (String path : paths) {
            try (var parser = foundry.createParser(new FileInputStream(path), PDFAFlavour.PDFA_3_B)) {
                var result = foundry.createValidator(PDFAFlavour.PDFA_3_B, false).validate(parser);
                for (var failed : result.getTestAssertions()) {
                    System.out.println(path + ": " + failed.getRuleId().getClause() + " " + failed.getMessage());
                }
                failures += result.isCompliant() ? 0 : 1;
            }
        }

        System.out.println((paths.length - failures) + " of " + paths.length + " PDFs are PDF/A-3b.");
        System.exit(failures > 0 || paths.length == 0 ? 1 : 0);
    }
}
