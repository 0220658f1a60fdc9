name: Grade the class
on: workflow_dispatch
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        # One machine each: 1 to any number from 2 up.
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: __NODE__
      - name: Install the judge
        working-directory: kit
        run: npm __INSTALL__
      - name: Install bubblewrap
        run: |
          sudo apt-get update
          sudo apt-get install -y bubblewrap__PACKAGES__
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Collect the submissions
        env:
          CLASS_TOKEN: ${{ secrets.CLASS_TOKEN }}
        run: sh collect.sh "$GITHUB_SERVER_URL"
      - name: Grade
        env:
          BWT_KIT_SEED: ${{ secrets.BWT_KIT_SEED }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: |
          : "${BWT_KIT_SEED:?Add the secret BWT_KIT_SEED to this repository.}"
          node kit/bin/bwt-kit.js --course course grade class --only __ONLY__ \
            --isolation os --shard "$SHARD" --out shard
      # A blank mark fails the step above, and the others are still wanted.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: shard-${{ matrix.shard }}
          path: shard
          overwrite: true
  merge:
    needs: grade
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: __NODE__
      - name: Install the judge
        working-directory: kit
        run: npm __INSTALL__
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - name: Merge
        run: node kit/bin/bwt-kit.js merge shards/* --out grades
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: grades
          path: grades
          overwrite: true
