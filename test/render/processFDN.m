% Stands in for fdnToolbox's function of this name, and like it takes taps only in a square matrix.
function y = processFDN(x, delays, A, B, C, D)
  assert(ismatrix(B) && ismatrix(C) && ismatrix(D));
  [samples, N, block] = deal(rows(x), numel(delays), min(delays));
  entering = [x * B.'; zeros(block + size(A, 3), N)];
  leaving = zeros(samples + block, N);
  for start = 0:block:samples - 1
    for j = 1:N
      times = max(start, delays(j)) + 1:start + block;
      leaving(times, j) = entering(times - delays(j), j);
      fed = conv2(reshape(A(:, j, :), N, []).', leaving(start + (1:block), j));
      entering(start + (1:rows(fed)), :) += fed;
    end
  end
  y = leaving(1:samples, :) * C.' + x * D.';
end
