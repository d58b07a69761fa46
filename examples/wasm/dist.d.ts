// What build.js writes into dist.
declare module "*/dist/worker-text.js" { const script: string; export default script; }
declare module "*/dist/crosswords.js" { const built: { program: string; notices: string }; export default built; }
declare module "*/dist/games.js" { const built: { program: string; notices: string }; export default built; }
