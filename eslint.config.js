import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["target", "dist", "pkg", "fuzz", "www/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["www/**", "scripts/**", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
