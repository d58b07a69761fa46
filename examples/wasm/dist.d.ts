// What build.js writes into dist.
declare module "*/dist/worker-text.js" { const script: string; export default script; }
declare module "*/dist/crosswords.js" { const program: string; export default program; }
declare module "*/dist/games.js" { const program: string; export default program; }
