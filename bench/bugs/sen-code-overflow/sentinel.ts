export function bwtWithSentinel(text: string): string {
  let n = text.length;
  // symbols become numbers, and 0 is kept for the marker
  let nums = new Uint16Array(n + 1);
  let idx: number[] = [];
  for (let i = 0; i < n; i++) {
    nums[i] = text.charCodeAt(i) + 1;
    idx.push(i);
  }

  idx.sort((a, b) => {
    while (a < n && b < n && nums[a] == nums[b]) {
      a++;
      b++;
    }
    return nums[a] - nums[b];
  });
  idx.unshift(n);

  let res = '';
  for (let i = 0; i < idx.length; i++) {
    let before = idx[i] - 1;
    res += before < 0 ? '$' : text[before];
  }
  return res;
}
