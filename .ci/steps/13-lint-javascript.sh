# shellcheck shell=bash
# ESLint on all JavaScript, and TypeScript's checker on the JSDoc types of all but the tests.
source .ci/lib.sh
command -v npm >/dev/null || need_packages npm

tools=$ROOT/target/scratch/javascript
mkdir -p "$tools"
quietly npm install --prefix "$tools" --no-audit --no-fund eslint@9 @eslint/js@9 globals@16 typescript@5
cat >"$tools/eslint.config.mjs" <<'END'
import js from "@eslint/js";
import globals from "globals";
export default [js.configs.recommended, { languageOptions: { globals: globals.nodeBuiltin } }];
END
PATH=$tools/node_modules/.bin:$PATH

git ls-files -z '*.mjs' | xargs -0r eslint --config "$tools/eslint.config.mjs" --max-warnings 0
git ls-files -z '*.mjs' ':!c-tests' |
    xargs -0r tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --target es2022 --module nodenext
