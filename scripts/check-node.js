// Plain JavaScript, because the Node that it refuses cannot run TypeScript.
if (parseInt(process.versions.node) < 24) {
  console.error(
    `Holdback's scripts need Node 24, and this is Node ${process.versions.node}. npm could not fetch Node 24 for ` +
      `${process.platform} on ${process.arch}. Install Node 24 or later, then run "npm ci" again.`,
  );
  process.exit(1);
}
