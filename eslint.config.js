import js from "@eslint/js";
import typescript from "typescript-eslint";

/** The folders of www, from the ground up. None imports from a later one. */
const FLOORS = [
  "core",
  "state",
  "controls",
  "results",
  "examples",
  "help",
  "files",
  "embed",
  "report",
  "screens",
  "app",
];

const oneWay = FLOORS.slice(0, -1).map((floor, i) => ({
  files: [`www/${floor}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: `^(\\.\\./)+(${FLOORS.slice(i + 1).join("|")})/`, message: "Imports run one way." },
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ["target", "dist", "pkg", "fuzz", "www/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["www/**", "scripts/**", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  oneWay,
);
